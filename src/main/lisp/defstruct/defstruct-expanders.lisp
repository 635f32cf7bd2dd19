;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defstruct-types -*-
;;; Expanding the macros that DEFSTRUCT defines: accessors, constructors and alterants
;;; (sections 19.4 and 19.5). An "assignment" here is (slot-description . form).

(defun defstruct-expand (call name expander &rest arguments)
  "Expands a call of one of a structure's macros, and displaces it as the structure asks."
  (let* ((description (defstruct-named name))
         (expansion (lexpr-funcall expander call description arguments))
         (displacer (defstruct-description-displace description)))
    (if displacer (funcall displacer call expansion) expansion)))

(defun defstruct-wrong-count (call)
  (defstruct-error "~S has the wrong number of subforms" call))

(defun defstruct-expand-size (call description)
  (if (cdr call) (defstruct-wrong-count call))
  (defstruct-total-size description))

;;; Accessors

(defun defstruct-argument-count (description)
  (defstruct-type-argument-count (defstruct-type-of description)))

(defun defstruct-apply-but-first (description arguments)
  (let ((function (defstruct-description-but-first description)))
    (if function `(,@(butlast arguments) (,function ,@(last arguments))) arguments)))

(defun defstruct-expand-accessor (call description slot-name)
  (let* ((count (defstruct-argument-count description))
         (arguments (if (< (length (cdr call)) count)
                        (append (cdr call) (defstruct-description-default-pointer description))
                      (cdr call))))
    (unless (= (length arguments) count) (defstruct-wrong-count call))
    (defstruct-slot-form description
                         (defstruct-slot description slot-name)
                         (defstruct-apply-but-first description arguments))))

(defun defstruct-immediate-p (description)
  "True if a structure is its only location, so that to change it is to store where it is kept."
  (and (= (defstruct-description-size description) 1)
       (= (defstruct-argument-count description) 1)
       (eq (defstruct-location-form description 0 '(structure)) 'structure)))

(defun defstruct-setf-immediate (place value)
  (setf-expand (macroexpand-1 place) value))

;;; Assignments

(defun defstruct-slot (description name)
  "The slot that a symbol, or the keyword of the same name, stands for; or nil."
  (let ((slots (defstruct-description-slot-alist description)))
    (cdr (or (assq name slots)
             (and (symbolp name)
                  (eq name (keyword-named name))
                  (dolist (entry slots) (if (name-is (car entry) name) (return entry))))))))

(defun defstruct-require-slot (description name)
  (or (defstruct-slot description name)
      (defstruct-error "~S is not a slot of the structure ~S" name (defstruct-description-name description))))

(defun defstruct-assignments-to (number assignments)
  (subset #'(lambda (assignment)
              (and (= (defstruct-slot-description-number (car assignment)) number)
                   (neq (cdr assignment) '%%defstruct-empty%%)))
          assignments))

(defun defstruct-deposit (assignments word)
  "The form for a location that held WORD, after assignments to the whole of it and then to its fields."
  (dolist (assignment assignments)
    (unless (defstruct-slot-description-ppss (car assignment)) (setq word (cdr assignment))))
  (dolist (assignment assignments word)
    (let ((ppss (defstruct-slot-description-ppss (car assignment)))
          (byte (cdr assignment)))
      (cond ((null ppss))
            ((and (fixp byte) (fixp ppss) (fixp word)) (setq word (dpb byte ppss word)))
            (t (setq word `(dpb ,byte ,ppss ,word)))))))

;;; Constructors

(defun defstruct-default-assignments (description given)
  (mapcan #'(lambda (entry)
              (and (not (assq (cdr entry) given))
                   (list (cons (cdr entry) (defstruct-slot-description-init-code (cdr entry))))))
          (defstruct-description-slot-alist description)))

(defun defstruct-construct (description given keywords)
  "The form that makes a structure. A location of byte fields starts as zero, so that all can be read."
  (let ((defaults (defstruct-default-assignments description given))
        (type (defstruct-type-of description))
        (inits nil))
    (dotimes (number (defstruct-description-size description))
      (let ((first (defstruct-assignments-to number defaults))
            (second (defstruct-assignments-to number given)))
        (when (or first second (defstruct-packed-p description number))
          (push (cons number (defstruct-deposit second (defstruct-deposit first 0))) inits))))
    (funcall (defstruct-type-conser type)
             (if (eq (defstruct-type-cons-kind type) ':list) (defstruct-init-list inits description) (nreverse inits))
             description
             keywords)))

(defun defstruct-packed-p (description number)
  (dolist (entry (defstruct-description-slot-alist description))
    (and (= (defstruct-slot-description-number (cdr entry)) number)
         (defstruct-slot-description-ppss (cdr entry))
         (return t))))

(defun defstruct-expand-constructor (call description)
  (let ((known (defstruct-type-keywords (defstruct-type-of description)))
        (given nil)
        (keywords nil))
    (dolist (pair (plist-pairs (cdr call)))
      (let ((keyword (and (not (assq (car pair) (defstruct-description-slot-alist description)))
                          (car (mem #'name-is (car pair) known)))))
        (if keyword
            (push (cons keyword (cdr pair)) keywords)
          (push (cons (defstruct-require-slot description (car pair)) (cdr pair)) given))))
    (defstruct-construct description (nreverse given) (nreverse keywords))))

(defun defstruct-match-arguments (call description lambda-list)
  "Two lists of (variable form): the parameters that a call supplies, and those that it leaves to default."
  (let ((forms (cdr call)) (state nil) (supplied nil) (defaulted nil))
    (dolist (parameter lambda-list)
      (let ((variable (binding-variable parameter)))
        (cond ((memq parameter '(&optional &rest &aux)) (setq state parameter))
              ((eq state '&rest) (push `(,variable (list ,@forms)) supplied) (setq forms nil))
              ((and forms (neq state '&aux)) (push (list variable (pop forms)) supplied))
              ((null state) (defstruct-wrong-count call))
              ((and (listp parameter) (cdr parameter)) (push parameter defaulted))
              (t (let ((slot (and (eq state '&optional) (defstruct-slot description variable))))
                   (push (list variable (if slot (defstruct-slot-description-init-code slot) '%%defstruct-empty%%))
                         defaulted))))))
    (if forms (defstruct-wrong-count call))
    (values (nreverse supplied) (nreverse defaulted))))

(defun defstruct-defaults-use-parameters-p (lambda-list)
  (let ((variables (mapcar #'binding-variable lambda-list)))
    (tree-find #'(lambda (atom) (memq atom variables)) (mapcar #'binding-form lambda-list))))

(defun defstruct-expand-positional (call description lambda-list)
  "The parameters become variables only if one's default mentions another; they could capture the slots' defaults."
  (multiple-value-bind (supplied defaulted) (defstruct-match-arguments call description lambda-list)
    (let* ((bind-p (defstruct-defaults-use-parameters-p lambda-list))
           (empty-p #'(lambda (binding) (eq (cadr binding) '%%defstruct-empty%%)))
           (given (mapcan #'(lambda (binding)
                              (let ((slot (defstruct-slot description (car binding))))
                                (and slot
                                     (list (cons slot (if (and bind-p (not (funcall empty-p binding)))
                                                          (car binding)
                                                        (cadr binding)))))))
                          (append supplied defaulted)))
           (form (defstruct-construct description given nil)))
      (if bind-p
          `(let ,supplied
             (let* ,(mapcar #'(lambda (binding) (if (funcall empty-p binding) (car binding) binding)) defaulted)
               ,form))
        form))))

;;; Alterants

(defun defstruct-expand-alterant (call description)
  (let ((count (defstruct-argument-count description)))
    (if (< (length (cdr call)) count) (defstruct-wrong-count call))
    (let* ((bindings nil)
           (save #'(lambda (form) (if (constant-form-p form) form (caar (push (list (gensym) form) bindings)))))
           (forms (defstruct-apply-but-first description (firstn count (cdr call))))
           (arguments (if (defstruct-immediate-p description) forms (mapcar save forms)))
           (given (mapcar #'(lambda (pair)
                              (cons (defstruct-require-slot description (car pair)) (funcall save (cdr pair))))
                          (plist-pairs (nthcdr count (cdr call)))))
           (stores nil))
      (dotimes (number (defstruct-description-size description))
        (let ((assignments (defstruct-assignments-to number given)))
          (when assignments
            (push (place-update (defstruct-location-form description number arguments)
                                #'(lambda (old) (defstruct-deposit assignments old)))
                  stores))))
      `(let ,(reverse bindings) ,@(nreverse stores) nil))))
