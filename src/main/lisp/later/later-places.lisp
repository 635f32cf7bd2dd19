;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-control -*-
;;; Defining places, and the later macros that update them.

(si:public defsetf define-modify-macro pushnew getf remf psetf rotatef shiftf swapf letf)

(defun defsetf-short-expand (place value)
  `(,(get (car place) 'setf-updater) ,@(cdr place) ,value))

(defun defsetf-long-expand (place value)
  "The program's expander is given variables, so it may use each as often as it likes."
  (let ((new (gensym)))
    (place-bind-arguments
      place
      #'(lambda (saved)
          `(let ((,new ,value))
             ,(note-program-code (lexpr-funcall (get (car place) 'setf-updater) new (cdr saved))))))))

(defmacro defsetf (accessor updater &body rest)
  "Teaches SETF a place: by a function that takes the value last, or by a lambda list, a (variable) and a macro's body."
  (let ((short-p (and updater (symbolp updater))))
    `(eval-when (compile load eval)
       (putprop ',accessor
                ,(if short-p `',updater `#'(lambda (,(caar rest) ,@updater) ,@(cdr rest)))
                'setf-updater)
       (putprop ',accessor ',(if short-p 'defsetf-short-expand 'defsetf-long-expand) 'setf)
       ',accessor)))

(defun modify-macro-expand (place function arguments)
  (place-update place #'(lambda (old) `(,function ,old ,@arguments))))

(defmacro define-modify-macro (name lambda-list function &optional documentation)
  "Defines a macro that replaces what is in a place by a function of it and of some more arguments."
  (let* ((place (gensym))
         (rest (memq '&rest lambda-list))
         (variables (mapcar #'binding-variable (remq '&optional (ldiff lambda-list rest)))))
    `(defmacro ,name (,place ,@lambda-list)
       ,@(and documentation (list documentation))
       (modify-macro-expand ,place ',function (list* ,@variables ,(cadr rest))))))

(defmacro pushnew (item place &rest options)
  "Like PUSH, unless the item is there already. It takes the options of ADJOIN."
  (let ((saved (gensym)))
    `(let ((,saved ,item))
       ,(place-update place #'(lambda (old) `(adjoin ,saved ,old ,@options))))))

;;; Property lists in places

(defun plist-tail (plist indicator)
  (do ((rest plist (cddr rest)))
      ((or (null rest) (eq (car rest) indicator)) rest)))

(defun getf (plist indicator &optional default)
  "The value after an indicator in a list of indicators and values, or else a default."
  (let ((tail (plist-tail plist indicator)))
    (if tail (cadr tail) default)))

(defun plist-with (plist indicator value)
  (let ((tail (plist-tail plist indicator)))
    (cond (tail (setf (cadr tail) value) plist)
          (t (list* indicator value plist)))))

(defun setf-getf (place value)
  (let ((new (gensym)))
    (place-bind-arguments
      place
      #'(lambda (saved)
          `(let ((,new ,value))
             ,(place-store (cadr saved) `(plist-with ,(cadr saved) ,(caddr saved) ,new))
             ,new)))))

(defprop getf setf-getf setf)
(defprop getf 1 inner-place)

(defmacro remf (place indicator)
  "Removes a property from the list in a place, and says whether it was there."
  (let ((head (gensym)))
    (place-resolve place 'setf t
                   #'(lambda (saved)
                       `(let ((,head (cons nil ,saved)))
                          (when (remprop ,head ,indicator) ,(place-store saved `(cdr ,head)) t))))))

;;; Several places at once

(defun resolve-places (places receiver &optional saved)
  "Passes RECEIVER a list of places whose subforms have been evaluated."
  (if places
      (place-resolve (car places) 'setf t
                     #'(lambda (place) (resolve-places (cdr places) receiver (cons place saved))))
    (funcall receiver (reverse saved))))

(defun store-together (places forms)
  (let ((variables (mapcar #'(lambda (ignore) (gensym)) places)))
    `(let ,(mapcar #'list variables forms) ,@(mapcar #'place-store places variables) nil)))

(defmacro psetf (&rest places-and-values)
  "Like SETF, but computes all the values before it stores any."
  (let ((pairs (plist-pairs places-and-values)))
    (resolve-places (mapcar #'car pairs) #'(lambda (places) (store-together places (mapcar #'cdr pairs))))))

(defmacro rotatef (&rest places)
  "Moves the value of each place to the one before it, and that of the first to the last."
  (resolve-places places #'(lambda (saved) (store-together saved `(,@(cdr saved) ,(car saved))))))

(defmacro swapf (first second)
  "Exchanges the values of two places."
  `(rotatef ,first ,second))

(defmacro shiftf (&rest places-and-value)
  "Moves the value of each form to the place before it, and returns what the first held."
  (resolve-places (butlast places-and-value)
                  #'(lambda (saved)
                      `(prog1 ,(car saved) ,(store-together saved (append (cdr saved) (last places-and-value)))))))

(defmacro letf (bindings &body body)
  "Like LET, but binds the cells of places."
  (let ((values (mapcar #'(lambda (binding) (list (gensym) (cadr binding))) bindings)))
    `(let ,values
       ,@(mapcar #'(lambda (binding value)
                     (if (atom (car binding))
                         `(bind (value-cell-location ',(car binding)) ,(car value))
                       `(bind (locf ,(car binding)) ,(car value))))
                 bindings values)
       ,@body)))
